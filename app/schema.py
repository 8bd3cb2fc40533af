"""Every table of every domain: importing a module of tables adds them to the metadata."""

import app.accounts.tables
import app.backup.tables
import app.catalogue.tables
import app.customers.tables
import app.database
import app.history.tables
import app.mail.tables
import app.parts_lists.tables
import app.prices.tables
import app.quotes.tables
import app.seller.tables

metadata = app.database.Base.metadata
