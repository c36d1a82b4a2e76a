"""All that is known of folders which earlier releases wrote, and nothing else looks for.

Both fe8c3cf, the first release, and 91bcb1f call themselves 0.1.0, where they name a version at all. Every
later one stamps each file with its own, so its age is read from `generator`.
"""
