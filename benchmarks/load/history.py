"""The rows that two years of cycles leave behind, made inside PostgreSQL."""

from django.db import connection, transaction

from rostering.notifications.actions import KEPT_FOR

ROTA = "EEE..LL.LLNN.....EE.."
"""Legal under the Dutch pack from whichever day it starts."""

# Each is run with the teams from `first` on. A version made here has no problem stored with it.
STATEMENTS = """
CREATE TEMPORARY TABLE pattern ON COMMIT DROP AS
SELECT phase, day, replace(substr('{rota}', 1 + (phase + day) % 21, 1), '.', '') AS code
FROM generate_series(0, 20) phase, generate_series(0, 41) day;

CREATE TEMPORARY TABLE rota ON COMMIT DROP AS
SELECT m.id AS member, k.id AS skill, p.id AS period, p.stage, p.starts_on, p.team_id,
       phase, letters, shifts, cells
FROM accounts_member m JOIN rostering_period p USING (team_id)
JOIN accounts_skill k ON k.id = m.main_skill_id
JOIN (SELECT phase, skill, string_agg(coalesce(nullif(code, ''), '.'), '' ORDER BY day) AS letters,
             jsonb_agg(code ORDER BY day) AS shifts,
             jsonb_agg(coalesce(nullif(code, '') || ':' || skill, '') ORDER BY day) AS cells
      FROM pattern, unnest(ARRAY['senior', 'nurse']) skill GROUP BY phase, skill
     ) r ON phase = m.id % 21 AND r.skill = k.code
WHERE p.team_id >= {first} AND p.stage <> 'propose' ORDER BY starts_on, member;

INSERT INTO rostering_proposal (member_id, period_id, shifts, pinned, unavailable, submitted_at)
SELECT member, period, shifts, '[]', '[]', starts_on - 43 FROM rota;

INSERT INTO rostering_sketch
    (member_id, period_id, shifts, pinned, unavailable, days_off, help_wanted, help_failed)
SELECT member, period, shifts, '[]', '[]', '[]', '', false FROM rota;

INSERT INTO rostering_version (period_id, number, cells, problem, overridden, override_reason,
                               published_by_id, published_at, settles)
SELECT period, 1, jsonb_object_agg(member, cells), '{{}}', '[]', '', min(member), starts_on - 28,
       true
FROM rota WHERE stage = 'published' GROUP BY period, starts_on ORDER BY starts_on, period;

CREATE TEMPORARY TABLE published ON COMMIT DROP AS
SELECT member, skill, period, starts_on, team_id, phase, letters, v.id AS version, v.published_at
FROM rota JOIN rostering_version v ON v.period_id = period ORDER BY v.id, member;

CREATE TEMPORARY TABLE duty ON COMMIT DROP AS
SELECT p.id AS period, day, p.starts_on + day AS date, s.id AS shift, s.code,
       (p.starts_on + day + s.starts) AT TIME ZONE 'Europe/Amsterdam' AS starts_at,
       (p.starts_on + day + (s.ends < s.starts)::int + s.ends) AT TIME ZONE 'Europe/Amsterdam'
           AS ends_at
FROM rostering_period p JOIN rostering_shifttype s USING (team_id), generate_series(0, 41) day
WHERE team_id >= {first};

ANALYZE published, duty, pattern;

INSERT INTO rostering_assignment
    (member_id, date, shift_id, skill_id, starts_at, ends_at, paid_minutes, added_in_id)
SELECT member, date, shift, skill, starts_at, ends_at, 480, version
FROM published JOIN pattern USING (phase) JOIN duty USING (period, day, code) WHERE code <> '';

INSERT INTO rostering_hoursentry (member_id, version_id, minutes)
SELECT member, version, (member + version) % 3 * 10 - 10 FROM published;

INSERT INTO rostering_settlement (version_id, recalculation, scaling, appraisals, settled_at)
SELECT DISTINCT version, 'best', 'multiply', '{{}}'::jsonb, published_at FROM published;

INSERT INTO rostering_entry (member_id, kind, amount, basis, reason, key, created_at)
SELECT member, 'opening', 50, '{{}}', '', '', min(published_at) FROM published GROUP BY member;

INSERT INTO rostering_entry (member_id, kind, amount, settlement_id, basis, reason, key, created_at)
SELECT member, 'period', change, s.id, jsonb_build_object(
           'before', '50.00', 'earned', change::text, 'levelling', '0.00', 'appraisal', NULL,
           'recalculation', 'best', 'scaling', 'multiply', 'from_preferences', false
       ), '', '', published_at
FROM published JOIN rostering_settlement s ON s.version_id = version,
     LATERAL (SELECT (member + version) % 3 - 1.00 AS change) c;

INSERT INTO rostering_notification
    (member_id, event, key, title, text, path, created_at, read_at, in_app)
SELECT member, event, event || ':' || period, 'News of your roster', '',
       '/teams/' || team_id || '/', published_at, published_at, true
FROM published, unnest(ARRAY['round-opened', 'deadline', 'published']) event
WHERE published_at > now() - interval '{kept_days} days';

INSERT INTO accounts_absence
    (member_id, kind, first_day, last_day, reason, status, entered_at, note)
SELECT member, 'leave', starts_on + day, starts_on + day + 1, '', 'approved', published_at, ''
FROM published, LATERAL (SELECT strpos(letters, '....') AS day) free
WHERE (member + version) % 3 = 0
"""


def write_history(first_team: int) -> None:
    """Two million shifts are quicker to write without their indexes, which are then made anew."""
    script = STATEMENTS.format(first=first_team, rota=ROTA, kept_days=KEPT_FOR.days - 1)
    with connection.cursor() as cursor:
        with transaction.atomic():
            cursor.execute(
                "SET LOCAL session_replication_role = replica; SET LOCAL jit = off; "
                "SET LOCAL join_collapse_limit = 1; "
                "SET LOCAL work_mem = '128MB'; SET LOCAL maintenance_work_mem = '256MB'; "
                "SELECT indexname, indexdef FROM pg_indexes WHERE indexname NOT LIKE '%pkey' "
                "AND tablename = 'rostering_assignment'"
            )
            while cursor.nextset():
                pass
            indexes = dict(cursor.fetchall())
            cursor.execute(f"DROP INDEX {', '.join(indexes)}")
            for statement in [*script.split(";"), *indexes.values()]:
                cursor.execute(statement)
        cursor.execute("VACUUM ANALYZE")
        cursor.execute("CHECKPOINT")
