<?php
declare(strict_types=2); //= refused declaration
