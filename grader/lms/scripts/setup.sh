#!/bin/bash
# Gradescope runs this once, to build the image. Ubuntu 22.04's own Python is too old.
set -e
apt-get update
apt-get install -y python3.11 python3.11-venv
python3.11 -m venv /autograder/venv
/autograder/venv/bin/python -m pip install -r /autograder/source/requirements.txt
