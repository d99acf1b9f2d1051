# Arve on a Postgres of its own. Put POSTGRES_PASSWORD (letters and digits) and any other settings in .env.
services:
  arve:
    build: .
    init: true
    restart: unless-stopped
    # Requests and then jobs each get 20 seconds to finish.
    stop_grace_period: 50s
    ports: ["127.0.0.1:3000:3000"]
    env_file: .env
    environment:
      DATABASE_URL: postgres://arve:${POSTGRES_PASSWORD:?Set it in .env}@postgres/arve
    volumes: [arve:/data]
    depends_on:
      postgres: { condition: service_healthy }

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: arve
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: [postgres:/var/lib/postgresql]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=arve]
      interval: 2s
      retries: 30

volumes:
  arve:
  postgres:
