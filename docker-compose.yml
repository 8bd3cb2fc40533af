# Settings and secrets come from .env, which git ignores. See docs/deployment.md.
x-torquewise: &torquewise
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    TORQUEWISE_DATABASE_URL: postgresql://torquewise@database/torquewise
    # Apart from the URL, where some characters would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    TORQUEWISE_PUBLIC_URL: ${TORQUEWISE_PUBLIC_URL:-http://127.0.0.1:8000}
    TORQUEWISE_TRUSTED_PROXIES: ${TORQUEWISE_TRUSTED_PROXIES:-}
    TORQUEWISE_REQUEST_LOG: ${TORQUEWISE_REQUEST_LOG:-}
    TORQUEWISE_RATE_LIMITS: ${TORQUEWISE_RATE_LIMITS:-}
    TORQUEWISE_WEBHOOK_URL: ${TORQUEWISE_WEBHOOK_URL:-}
    TORQUEWISE_WEBHOOK_SECRET: ${TORQUEWISE_WEBHOOK_SECRET:-}
    TORQUEWISE_MAIL_FROM: ${TORQUEWISE_MAIL_FROM:-}
    TORQUEWISE_SMTP_HOST: ${TORQUEWISE_SMTP_HOST:-}
    TORQUEWISE_SMTP_PORT: ${TORQUEWISE_SMTP_PORT:-}
    TORQUEWISE_SMTP_SECURITY: ${TORQUEWISE_SMTP_SECURITY:-}
    TORQUEWISE_SMTP_CA_FILE: ${TORQUEWISE_SMTP_CA_FILE:-}
    TORQUEWISE_SMTP_USER: ${TORQUEWISE_SMTP_USER:-}
    TORQUEWISE_SMTP_PASSWORD: ${TORQUEWISE_SMTP_PASSWORD:-}
  volumes:
    - ./certificates:/certificates:ro
  logging: &logging
    driver: local # rotates, unlike the default

services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: torquewise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "torquewise"]
      interval: 5s
      retries: 12
    logging: *logging

  migrate:
    <<: *torquewise
    command: ["torquewise", "migrate"]
    restart: "no"
    healthcheck:
      disable: true
    depends_on:
      database:
        condition: service_healthy

  web:
    <<: *torquewise
    command: ["torquewise", "serve", "--host", "0.0.0.0", "--workers", "${WORKERS:-4}"]
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - "127.0.0.1:8000:8000"
    depends_on:
      database:
        condition: service_healthy
      migrate:
        condition: service_completed_successfully

  mail:
    image: axllent/mailpit:v1.31.3
    profiles: [development]
    ports:
      - "127.0.0.1:8025:8025"

volumes:
  database:
