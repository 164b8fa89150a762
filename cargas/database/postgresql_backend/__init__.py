"""Django's PostgreSQL backend, with one departure."""
