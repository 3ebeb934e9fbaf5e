<?xml version="1.0"?>
<ruleset name="Pharox">
    <file>bench</file>
    <file>crates</file>
    <file>examples</file>
    <file>fuzz/seed.php</file>
    <file>packaging/tests</file>
    <file>php-tests</file>
    <file>scripts</file>
    <file>stubs</file>
    <!-- What run-tests.php leaves beside a failed test. -->
    <exclude-pattern>/php-tests/(?!support/)[^/]+/[^/]+\.php$</exclude-pattern>
    <exclude-pattern>/packaging/tests/[^/]+\.php$</exclude-pattern>
    <arg name="extensions" value="php/php,phpt/php"/>

    <rule ref="PSR12"/>

    <!-- A test or a script declares what it needs and then runs it. -->
    <rule ref="PSR1.Files.SideEffects">
        <exclude-pattern>*/(php-tests|bench|examples|fuzz|scripts)/*</exclude-pattern>
    </rule>
    <rule ref="PSR1.Classes.ClassDeclaration">
        <exclude-pattern>*/php-tests/*</exclude-pattern>
    </rule>
    <!-- In a .phpt file, the PHP sits between other sections. -->
    <rule ref="PSR12.Files.FileHeader">
        <exclude-pattern>*.phpt</exclude-pattern>
    </rule>
    <rule ref="Generic.Files.LineLength">
        <exclude-pattern>*.phpt</exclude-pattern>
    </rule>
</ruleset>
