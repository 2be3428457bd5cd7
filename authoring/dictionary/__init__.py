"""What each format may hold, and which products exist: data files and their loaders."""
