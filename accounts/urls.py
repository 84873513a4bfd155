from allauth.account import views as allauth
from django.contrib.auth.decorators import login_not_required
from django.urls import URLPattern, URLResolver, include, path, re_path

from accounts.views import (
    contracts,
    invitations,
    people,
    profile,
    provider,
    signing_in,
    skills,
    teams,
    two_factor,
)

# The names with underscores are those by which allauth finds its pages.
account = [
    path("", profile.profile, name="profile"),
    path("sign-in/", signing_in.SignIn.as_view(), name="account_login"),
    path("sign-out/", login_not_required(allauth.LogoutView.as_view()), name="account_logout"),
    path("demo/<slug:role>/", signing_in.demo_sign_in, name="demo-sign-in"),
    path("password/", profile.change_password, name="account_change_password"),
    path("password/reset/", signing_in.reset_password, name="account_reset_password"),
    path("password/reset/sent/", allauth.password_reset_done, name="account_reset_password_done"),
    re_path(
        r"^password/reset/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>[^/]+)/$",
        allauth.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
    path("confirm/", two_factor.confirm_by_password, name="account_reauthenticate"),
    path("oidc/", provider.sign_in, name="provider-sign-in"),
    path("oidc/callback/", provider.callback, name="provider-callback"),
    path("oidc/connect/", provider.connect, name="provider-connect"),
    path("oidc/disconnect/", provider.disconnect, name="provider-disconnect"),
    path("sign-in/code/", two_factor.ask_code, name="mfa_authenticate"),
    path("codes/", two_factor.index, name="mfa_index"),
    path("codes/on/", two_factor.turn_on, name="mfa_activate_totp"),
    path("codes/off/", two_factor.turn_off, name="mfa_deactivate_totp"),
    path("codes/confirm/", two_factor.confirm_by_code, name="mfa_reauthenticate"),
    path("codes/recovery/", two_factor.recovery_codes, name="mfa_view_recovery_codes"),
    path("codes/renew/", two_factor.renew_recovery_codes, name="mfa_generate_recovery_codes"),
    path("codes/file/", two_factor.download_recovery_codes, name="mfa_download_recovery_codes"),
]

member = [
    path("", people.member, name="member"),
    path("change/", people.change, name="change-member"),
    path("leave/", people.leave, name="member-leaves"),
    path("stay/", people.stay, name="member-stays"),
    path("disconnect/", people.disconnect, name="disconnect-account"),
    path("invite/", invitations.invite, name="invite"),
    path("invite/revoke/", invitations.revoke, name="revoke-invitation"),
    path("contracts/add/", contracts.add, name="add-contract"),
]

setup: list[URLPattern | URLResolver] = [
    path("people/", people.people, name="people"),
    path("people/add/", people.add, name="add-member"),
    path("people/<int:member_id>/", include(member)),
    path("people/contracts/<int:contract_id>/", contracts.change, name="change-contract"),
    path("people/contracts/<int:contract_id>/remove/", contracts.remove, name="remove-contract"),
    path("skills/", skills.skills, name="skills"),
    path("skills/<int:skill_id>/", skills.rename, name="rename-skill"),
    path("skills/<int:skill_id>/remove/", skills.remove, name="remove-skill"),
]

urlpatterns = [
    path("", teams.start, name="start"),
    path("account/", include(account)),
    path("first-start/", signing_in.first_start, name="first-start"),
    path("invitation/<slug:token>/", invitations.accept, name="invitation"),
    path("teams/", teams.teams, name="teams"),
    path("teams/new/", teams.new_team, name="new-team"),
    path("teams/join/<int:team_pk>/", teams.join_team, name="join-team"),
    path("teams/<int:team_id>/setup/", include(setup)),
    path("administrators/", teams.administrators, name="administrators"),
    path("administrators/codes/", two_factor.reset, name="reset-two-factor"),
    path(
        "administrators/<int:user_id>/remove/",
        teams.unmake_administrator,
        name="unmake-administrator",
    ),
]
