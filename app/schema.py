"""Every table of every domain: importing a module of tables adds them to the metadata."""

import app.accounts.tables
import app.catalogue.sizing_tables
import app.database
import app.editing.tables
import app.lists.tables
import app.quotes.mail.tables
import app.quotes.prices.tables
import app.quotes.seller_tables
import app.quotes.tables

metadata = app.database.Base.metadata
