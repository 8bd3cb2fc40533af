"""The admin pages for prices."""
