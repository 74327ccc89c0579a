"""What the workbench shows and writes: answers, working, pictures and recognisers."""
