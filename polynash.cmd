@echo off
rem Runs polynash on Windows, and builds it on first use. After a change of the sources, delete cli\target.
rem JAVA_HOME picks the JVM. JAVA_OPTS and POLYNASH_OPTS add JVM options. This script has not been tested.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "jar=%~dp0cli\target\quick\polynash.jar"

if not exist "%jar%" (
    echo polynash: building, since this is the first run. 1>&2
    call mvn -B -q -f "%~dp0pom.xml" -Dquick -DskipTests "-Dmaven.test.skip" -pl cli -am package 1>&2 <nul
    if errorlevel 1 exit /b 3
)

rem A JVM that cannot start exits with 1, which here means "no equilibrium".
"%java%" %JAVA_OPTS% %POLYNASH_OPTS% --dry-run -jar "%jar%" 1>&2 <nul
if errorlevel 1 exit /b 2

"%java%" -XX:MaxRAMPercentage=75 -XX:MaxNewSize=384m %JAVA_OPTS% %POLYNASH_OPTS% -jar "%jar%" %*
exit /b %errorlevel%
