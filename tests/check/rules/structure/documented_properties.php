<?php
class Parcel
{
    /** @var int */
    public $weight; //= warning instantiation
    /** @var string */
    private $label; //= warning instantiation
    /** @var DateTime */
    private $sent;
    /** @var string */
    public $filledOutside;
    /** @var ?string */
    private $note;
    protected $route;
    protected $options;

    public function __construct(bool $weighed, string $route)
    {
        if ($weighed) {
            $this->weight = 1;
            $this->sent = new DateTime();
        }
        echo $this->route; //= warning instantiation
        $this->route = $route;
        $this->options = array_merge((array) $this->options, ['fast' => true]);
    }

    public function describe(): string
    {
        return $this->label . $this->note . ($this->sent ? 'sent' : 'waiting');
    }
}

class Chosen
{
    /** @var string */
    private $title;

    /** @param 'a'|'b' $kind */
    public function __construct($kind)
    {
        if ($kind === 'a') {
            $this->title = 'first';
        } elseif ($kind === 'b') {
            $this->title = 'second';
        }
    }
}
