"""A template solved or evaluated over two inputs."""
