<?php
namespace One {}
echo 1; //= refused declaration
