# Put POSTGRES_PASSWORD=<letters and digits> in a file named .env, then: docker compose up
x-trainbank: &trainbank
  build: .
  restart: unless-stopped
  environment:
    DATABASE_URL: postgresql://trainbank:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres/trainbank
    REDIS_URL: redis://redis:6379/0
  volumes:
    - data:/data
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}

services:
  web:
    <<: *trainbank
    ports:
      - "8000:8000"

  worker:
    <<: *trainbank
    command: celery -A trainbank worker --loglevel INFO

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: trainbank
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U trainbank
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    healthcheck:
      test: redis-cli ping
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
