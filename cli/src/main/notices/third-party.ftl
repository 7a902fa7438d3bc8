Libraries in polynash.jar
=========================

All are unchanged. The source of each is on Maven Central, under the coordinates below with the classifier "sources".

The Apache License 2.0, the GNU Lesser General Public License 2.1, the Mozilla Public License 1.1 and jQuery's MIT
License are in META-INF/licenses. The other licences, and the libraries' own notices, are in the files of META-INF whose names hold
LICENSE or NOTICE.

Of the licences that juniversalchardet offers, it is used under the Mozilla Public License 1.1.

JFreeChart, (C) David Gilbert and contributors, is under the LGPL 2.1 or later, and only "polynash benchmark" uses it.
To run with your own build of it: java -cp jfreechart.jar:polynash.jar org.polynash.cli.Main

optaplanner-benchmark holds the scripts and styles of its report: jQuery 1.9.1 with Sizzle, (C) jQuery Foundation and
other contributors, under the MIT License; and Bootstrap 2 and Google Code Prettify, under the Apache License 2.0.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.groupId}:${library.artifactId}:${library.version}
    ${entry.getValue()?join(" or ")}
</#list>
