@echo off
rem Runs the Ripen jar in ..\lib. JAVA_OPTS adds options for Java. This launcher has not been run on Windows.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %JAVA_OPTS% -jar "%~dp0..\lib\ripen.jar" %*
exit /b %ERRORLEVEL%
