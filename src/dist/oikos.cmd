@echo off
rem Starts Oikos. JAVA_HOME chooses the JDK, and OIKOS_JAVA_OPTS adds flags for it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

set VERSION=0
for /f "tokens=4 delims=.+- " %%v in ('call "%JAVA%" -fullversion 2^>^&1') do set VERSION=%%v
set VERSION=%VERSION:"=%
if %VERSION% LSS 17 (
  echo oikos: Java 17 or later is needed. Install a JDK, or set JAVA_HOME. 1>&2
  exit /b 1
)

rem A collector that the user has chosen takes the place of ours.
set FLAGS=-XX:+UseSerialGC
set | findstr /i /b "OIKOS_JAVA_OPTS= JDK_JAVA_OPTIONS= JAVA_TOOL_OPTIONS= _JAVA_OPTIONS=" | findstr "+UseSerialGC +UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC @ VMOptionsFile" >nul && set "FLAGS="
if %VERSION% GEQ 22 set FLAGS=%FLAGS% --enable-native-access=ALL-UNNAMED
if %VERSION% GEQ 23 set FLAGS=%FLAGS% --sun-misc-unsafe-memory-access=allow

"%JAVA%" "@%~dp0config\jvm.options" %FLAGS% %OIKOS_JAVA_OPTS% -cp "%~dp0lib\*" dev.oikos.cli.Main %*
exit /b %ERRORLEVEL%
