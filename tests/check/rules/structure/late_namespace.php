<?php
echo 1;
namespace Late; //= refused declaration
