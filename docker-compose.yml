# Put POSTGRES_PASSWORD=<a password of your own> in a file named .env, then: docker compose up -d
# docs/deployment.md has the other settings.
name: trainbank

x-service: &service
  restart: unless-stopped
  logging:
    driver: json-file
    options: {max-size: 20m, max-file: "5"}

x-trainbank: &trainbank
  <<: *service
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    DATABASE_URL: postgresql://trainbank@postgres:5432/trainbank
    # Outside the URL, a password needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    REDIS_URL: redis://redis:6379/0
    TRAINBANK_URL: ${TRAINBANK_URL:-}
    TRAINBANK_PROXY: ${TRAINBANK_PROXY:-}
    TRAINBANK_TIME_ZONE: ${TRAINBANK_TIME_ZONE:-}
  volumes:
    - data:/data

services:
  # Migrates the database before it answers the image's health check.
  web:
    <<: *trainbank
    ports:
      - "${TRAINBANK_PORT:-8000}:8000"
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  # More of them: docker compose up -d --scale worker=4
  worker:
    <<: *trainbank
    command: celery -A trainbank worker --concurrency 1 --loglevel INFO
    stop_grace_period: 1m
    depends_on:
      web: {condition: service_healthy}
    healthcheck:
      test: celery --broker "$$REDIS_URL" inspect ping --destination "celery@$$(hostname)" --timeout 10
      interval: 30s
      timeout: 20s
      start_period: 1m

  postgres:
    <<: *service
    image: postgres:17
    shm_size: 256m
    environment:
      POSTGRES_USER: trainbank
      POSTGRES_DB: trainbank
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready -h 127.0.0.1 -p 5432 -U trainbank
      interval: 5s
      retries: 12

  # Needs no volume: the database records all work, and what Redis loses is sent again.
  redis:
    <<: *service
    image: redis:7
    healthcheck:
      test: redis-cli -p 6379 ping
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
