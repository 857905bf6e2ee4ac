<?php

(new Shop\Cart())->addAgain(7);
