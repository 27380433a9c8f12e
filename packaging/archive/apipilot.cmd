@echo off
rem Starts APIPilot Workbench with Java 17 or later. JAVA_HOME chooses the Java; JAVA_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -jar "%~dp0apipilot.jar" %*
exit /b %ERRORLEVEL%
