"""The `[joints.NAME]` tables. Each kind of joint is a module in `kinds/`, loaded on demand."""
