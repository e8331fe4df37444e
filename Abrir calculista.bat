@echo off
rem A double click opens the workbench on Documents\calculista. The first one sets it up.
set "FOLDER=%USERPROFILE%\Documents\calculista"
if not exist "%FOLDER%" mkdir "%FOLDER%"
if not exist "%~dp0.venv" echo Instalando o calculista. Isto leva alguns minutos, e requer internet.
set "PYTHON=py -3"
%PYTHON% --version >nul 2>&1
if errorlevel 1 set "PYTHON=python"
%PYTHON% "%~dp0run.py" open "%FOLDER%"
if "%ERRORLEVEL%"=="0" exit /b
if "%ERRORLEVEL%"=="130" exit /b
echo O calculista requer o Python 3.11 ou mais recente, de python.org.
pause
