<?php
namespace One {}
namespace Two; //= refused declaration
