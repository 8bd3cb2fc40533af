"""The catalogue as rows: its tables, their seeding, and compiling them into the snapshot."""
