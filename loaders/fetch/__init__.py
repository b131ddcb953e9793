"""What the fetchers share: requests, plans and jobs.

What is still to fetch is read from the reports that are stored, and a window lands whole or not
at all. So there is no bookmark that could disagree with the data after a crash or a restore.
"""
