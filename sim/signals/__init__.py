"""The signals that test a core's arithmetic. Start at `generator.Signals`.

`ties` and `saturations` use the integer model to find input under which rare cases arise inside a core.
"""
