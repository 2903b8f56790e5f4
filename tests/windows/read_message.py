"""Runs under Wine: waits for a message box, prints its text and presses its button."""

import sys
import time
from ctypes import create_unicode_buffer, windll

DIALOG, WM_CLOSE, WM_GETTEXT, TEXT_ID = "#32770", 0x10, 0x0D, 0xFFFF

windows, text = windll.user32, create_unicode_buffer(4096)
while not (text.value and windows.IsWindowVisible(windows.FindWindowW(DIALOG, None))):
    time.sleep(0.2)
    box = windows.FindWindowW(DIALOG, None)
    windows.SendMessageW(windows.GetDlgItem(box, TEXT_ID), WM_GETTEXT, len(text), text)
windows.PostMessageW(box, WM_CLOSE, 0, 0)
sys.stdout.buffer.write(text.value.encode())
