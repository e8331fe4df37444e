@echo off
rem A double click opens the workbench on Documents\calculista. The first one sets it up.
cd /d "%~dp0"
set "FOLDER=%USERPROFILE%\Documents\calculista"
if not exist "%FOLDER%" mkdir "%FOLDER%"
rem Once it is set up for these dependencies, it starts with no network.
fc /b pyproject.toml .venv\installed.toml >nul 2>&1 && goto open
set "PYTHON=py -3"
where py >nul 2>&1 || set "PYTHON=python"
echo Instalando o calculista. Isto leva alguns minutos, e requer internet.
%PYTHON% run.py install || goto failed
copy /y pyproject.toml .venv\installed.toml >nul
:open
.venv\Scripts\calculista.exe open "%FOLDER%"
if errorlevel 1 if not errorlevel 130 pause
exit /b
:failed
echo Falhou. Instale o Python 3.11 ou mais recente, de python.org, e tente de novo.
pause
