"""What the rules and searches did, as steps that the checker can verify."""
