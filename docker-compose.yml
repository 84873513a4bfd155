# Evenshift on PostgreSQL and Redis. docs/running.md explains the variables, which go in .env.
name: evenshift

x-evenshift: &evenshift
  build: .
  init: true
  restart: unless-stopped
  volumes:
    - data:/data
  environment:
    DATABASE_URL: postgresql://evenshift:${POSTGRES_PASSWORD:?set it in .env}@postgres/evenshift
    REDIS_URL: redis://redis/0
    EVENSHIFT_SECRET_KEY: ${EVENSHIFT_SECRET_KEY:?set it in .env}
    EVENSHIFT_HOSTS: ${EVENSHIFT_HOSTS:?set it in .env}
    EVENSHIFT_HTTPS: ${EVENSHIFT_HTTPS:-}
    EVENSHIFT_URL: ${EVENSHIFT_URL:-}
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

services:
  migrate:
    <<: *evenshift
    command: python -m rostering.operations migrate
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *evenshift
    command: python -m rostering.operations web --host 0.0.0.0 --port 8000
    ports:
      - 127.0.0.1:${PORT:-8000}:8000
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request as r; r.urlopen("http://127.0.0.1:8000/healthz", timeout=4)
      interval: 15s
      timeout: 5s
      start_period: 30s

  quick:
    <<: *evenshift
    command: python -m rostering.operations quick

  solve:
    <<: *evenshift
    command: python -m rostering.operations solve

  clock:
    <<: *evenshift
    command: python -m rostering.operations clock

  postgres:
    image: postgres:15
    restart: unless-stopped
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
    # Nothing is kept on disk: the clock requeues from the database whatever is lost.
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
