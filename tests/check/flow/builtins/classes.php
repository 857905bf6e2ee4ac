<?php

declare(strict_types=1);

use function Phlat\assertType;

/** @param list<Exception> $errors */
function classes(array $errors, string $name, DOMDocument $page): void
{
    $mirror = new ReflectionClass(Exception::class);
    assertType('Exception', $mirror->newInstance());
    assertType('class-string<Exception>', $mirror->name);
    assertType('object', (new ReflectionClass($name))->newInstance());
    assertType('Attribute', $mirror->getAttributes(Attribute::class)[0]->newInstance());
    assertType('Exception|null', WeakReference::create($errors[0])->get());
    foreach (new LimitIterator(new ArrayIterator($errors), 0, 2) as $error) {
        assertType('Exception', $error);
    }
    foreach (new DatePeriod(new DateTimeImmutable(), new DateInterval('P1D'), 3) as $day) {
        assertType('DateTimeImmutable', $day);
    }
    foreach ($page->getElementsByTagName('a') as $link) {
        assertType('DOMElement', $link);
    }
    assertType('list<Exception>', iterator_to_array(new ArrayObject($errors), false));
    assertType('float', microtime(true));
    assertType('bool', version_compare($name, '8.0', '>='));
}
