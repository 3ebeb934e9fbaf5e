--TEST--
The extension has none of the Unicode tables for regular expressions, which PHP would relocate at every start
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

// Any dependency can switch them on: `cargo tree -e features -i regex-syntax` shows which.
$library = file_get_contents(getenv('PHAROX_EXTENSION'));
show('its patterns', str_contains($library, 'cannot use the regular expression'));
show('the tables', str_contains($library, 'Anatolian_Hieroglyphs'));
?>
--EXPECT--
its patterns: true
the tables: false
