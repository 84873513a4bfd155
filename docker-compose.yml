# Evenshift on PostgreSQL and Redis. The variables go in .env: see docs/deploying.md.
name: evenshift

x-evenshift: &evenshift
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: &rotated
    driver: json-file
    options: {max-size: 20m, max-file: "5"}
  volumes:
    - data:/data
  environment:
    EVENSHIFT_PRODUCTION: "1"
    DATABASE_URL: postgresql://evenshift:${POSTGRES_PASSWORD:?set it in .env}@postgres/evenshift
    REDIS_URL: redis://redis/0
    EVENSHIFT_SECRET_KEY: ${EVENSHIFT_SECRET_KEY:?set it in .env}
    EVENSHIFT_HOSTS: ${EVENSHIFT_HOSTS:?set it in .env}
    EVENSHIFT_HTTPS: ${EVENSHIFT_HTTPS:-}
    EVENSHIFT_URL: ${EVENSHIFT_URL:-}
    EVENSHIFT_WEB_PROCESSES: ${EVENSHIFT_WEB_PROCESSES:-4}
    EVENSHIFT_LOG_LEVEL: ${EVENSHIFT_LOG_LEVEL:-}
    EVENSHIFT_METRICS_TOKEN: ${EVENSHIFT_METRICS_TOKEN:-}
    EVENSHIFT_OIDC_ISSUER: ${EVENSHIFT_OIDC_ISSUER:-}
    EVENSHIFT_OIDC_CLIENT_ID: ${EVENSHIFT_OIDC_CLIENT_ID:-}
    EVENSHIFT_OIDC_CLIENT_SECRET: ${EVENSHIFT_OIDC_CLIENT_SECRET:-}
    EVENSHIFT_OIDC_LABEL: ${EVENSHIFT_OIDC_LABEL:-}
    EVENSHIFT_MAIL_FROM: ${EVENSHIFT_MAIL_FROM:-}
    EVENSHIFT_SMTP_HOST: ${EVENSHIFT_SMTP_HOST:-}
    EVENSHIFT_SMTP_PORT: ${EVENSHIFT_SMTP_PORT:-}
    EVENSHIFT_SMTP_SECURITY: ${EVENSHIFT_SMTP_SECURITY:-}
    EVENSHIFT_SMTP_USER: ${EVENSHIFT_SMTP_USER:-}
    EVENSHIFT_SMTP_PASSWORD: ${EVENSHIFT_SMTP_PASSWORD:-}
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

x-checked: &checked
  interval: 15s
  timeout: 10s
  retries: 3
  # At its first start a worker compiles the solver.
  start_period: 5m

services:
  migrate:
    <<: *evenshift
    command: python -m rostering.operations migrate
    restart: "no"
    healthcheck:
      disable: true
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *evenshift
    command: python -m rostering.operations web --host 0.0.0.0 --port 8000
    ports:
      - 127.0.0.1:${PORT:-8000}:8000
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, rostering.operations.probe, --web, "127.0.0.1:8000"]

  quick:
    <<: *evenshift
    command: python -m rostering.operations quick --pulse /tmp/quick.pulse
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, rostering.operations.probe, --pulse, /tmp/quick.pulse]

  solve:
    <<: *evenshift
    command: python -m rostering.operations solve --pulse /tmp/solve.pulse
    cpu_shares: 128 # of 1024, so that the pages go first
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, rostering.operations.probe, --pulse, /tmp/solve.pulse]

  clock:
    <<: *evenshift
    command: python -m rostering.operations clock --pulse /tmp/clock.pulse
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, rostering.operations.probe, --pulse, /tmp/clock.pulse]

  postgres:
    image: postgres:15
    restart: unless-stopped
    logging: *rotated
    # A failed statement and its detail would put people's data in the log.
    command: [postgres, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_USER: evenshift
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new volume listens on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=evenshift]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    logging: *rotated
    # Nothing is kept on disk: the clock requeues from the database whatever is lost.
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
