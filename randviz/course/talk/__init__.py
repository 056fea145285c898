"""Turn lessons into what a lecture hall sees. All of it works on copies in memory."""
