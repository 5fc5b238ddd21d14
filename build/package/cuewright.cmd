@echo off
rem The command line of the desktop package. It prints UTF-8, so the console is set to that while it runs.
setlocal
set ELECTRON_RUN_AS_NODE=1
for /f "tokens=2 delims=:." %%p in ('%SystemRoot%\System32\chcp.com ^<nul') do set CUEWRIGHT_PAGE=%%p
"%SystemRoot%\System32\chcp.com" 65001 <nul >nul 2>nul
"%~dp0..\..\Cuewright.exe" "%~dp0..\app.asar.unpacked\dist\node\cli.js" %*
set CUEWRIGHT_STATUS=%ERRORLEVEL%
"%SystemRoot%\System32\chcp.com" %CUEWRIGHT_PAGE% <nul >nul 2>nul
exit /b %CUEWRIGHT_STATUS%
