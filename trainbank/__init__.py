"""The Django project: stores, authorises, translates, serves, prints and queues."""
