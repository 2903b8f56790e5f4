"""What differs between operating systems: processes, paths and where programs lie."""
