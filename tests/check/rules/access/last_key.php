<?php

var_dump([9223372036854775807 => 'last', 'more']); //= error array-key
var_dump([9223372036854775807 => 'last', ...['more']]); //= error array-key
var_dump([9223372036854775807 => 'last', 'name' => 'more', ...[]]);
