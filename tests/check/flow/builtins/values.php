<?php

declare(strict_types=1);

use function Phlat\assertType;

function values(mixed $any, string $text, int|float $number, CurlHandle $curl): void
{
    assertType('12', intval('12 apples'));
    assertType("'integer'|'double'", gettype($number));
    assertType("'string'", get_debug_type($text));
    assertType('non-empty-string', json_encode($any, JSON_THROW_ON_ERROR | JSON_PRETTY_PRINT));
    assertType('non-empty-string|false', json_encode($any));
    assertType('non-empty-string', json_encode(['a' => 'é', 'b' => [1, null, []]]));
    assertType('non-empty-string|false', json_encode(['a' => [$text]]));
    assertType('non-empty-string|false', json_encode(["\xFF" => 1]));
    assertType('non-empty-string|false', json_encode([$number]));
    assertType('non-empty-string|false', json_encode([[1]], 0, 1));
    assertType('int|false', filter_var($text, FILTER_VALIDATE_INT));
    assertType('bool|null', filter_var($text, FILTER_VALIDATE_BOOL, FILTER_NULL_ON_FAILURE));
    assertType('true', filter_var(' Yes', FILTER_VALIDATE_BOOL));
    $options = ['options' => ['min_range' => 1, 'default' => 0]];
    assertType('int<0, max>', filter_var($text, FILTER_VALIDATE_INT, $options));
    assertType('truthy-string|false', filter_var($text, FILTER_VALIDATE_EMAIL));
    assertType('float|false|null', filter_input(INPUT_GET, 'price', FILTER_VALIDATE_FLOAT));
    assertType('string', ini_get('memory_limit'));
    assertType('array{id: int|false|null}|false|null', filter_input_array(INPUT_GET, ['id' => FILTER_VALIDATE_INT]));
    assertType('int', curl_getinfo($curl, CURLINFO_RESPONSE_CODE));
    settype($text, 'integer');
    assertType('int', $text);
}
