@echo off
rem The command line of the desktop package: the app itself, without a window.
"%~dp0..\..\Cuewright.exe" --cli -- %*
