"""Backups that SQLite and PostgreSQL both read. They know the tables only from the migrations."""
