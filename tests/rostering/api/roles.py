"""Who may reach each endpoint."""
# ruff: noqa: SIM905

ANY_TOKEN = """
    get_me list_teams list_packs list_notifications open_notification read_notifications
""".split()
ADMINISTRATOR = ["create_team"]
MEMBER = """
    get_team list_contracts list_shift_types list_skills list_absences get_absence withdraw_absence
    list_periods get_period list_proposals list_cover list_versions get_version list_differences
    list_assignments list_balances list_kudos_entries list_trades list_open_shifts download_version
""".split()
EMPLOYEE = """
    ask_for_leave get_preferences set_preferences list_wishes make_wish drop_wishes get_sketch
    write_sketch ask_for_help submit_proposal list_move_offers list_moves take_move undo_move
    list_moved_shifts get_trade_options offer_trade accept_trade back_out_of_trade list_claims
    claim_shift withdraw_claim
""".split()
PLANNER = """
    list_members get_member add_shift_type change_shift_type delete_shift_type add_skill
    rename_skill remove_skill list_weekly_demand set_weekly_demand list_demand set_demand_exceptions
    remove_demand_exceptions list_rules get_pack record_absence change_absence create_period
    change_period delete_period open_period reopen_period close_period open_adjusting
    close_adjusting start_run list_runs get_run stop_run cancel_run list_drafts create_draft
    get_draft edit_draft lock_cell undo_edit ask_for_review list_reviews withdraw_review
    revise_period keep_published mark_urgent list_sick_calls report_sickness get_sick_call
    search_again apply_repair give_back get_hours download_hours download_draft preview_table
    import_table
""".split()
MANAGER = """
    change_team add_member change_member record_leaving undo_leaving add_contract change_contract
    remove_contract add_starting_rules choose_pack answer_absence send_back publish correct_kudos
    decide_trade
""".split()

IN_A_TEAM = {*MEMBER, *EMPLOYEE, *PLANNER, *MANAGER}
ADMITTED = {
    "employee": {*MEMBER, *EMPLOYEE},
    "planner": {*MEMBER, *PLANNER},
    "manager": {*MEMBER, *PLANNER, *MANAGER},
    "outsider": set(),
}
