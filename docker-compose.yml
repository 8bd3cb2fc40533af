services:
  database:
    image: postgres:17
    environment:
      POSTGRES_USER: torquewise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD, in letters and digits}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "torquewise"]
      interval: 5s
      retries: 12

  web:
    build: .
    environment:
      TORQUEWISE_DATABASE_URL: postgresql://torquewise:${POSTGRES_PASSWORD}@database/torquewise
    ports:
      - "127.0.0.1:8000:8000"
    depends_on:
      database:
        condition: service_healthy

volumes:
  database:
