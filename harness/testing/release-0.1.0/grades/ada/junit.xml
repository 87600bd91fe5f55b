<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="assay" tests="6" failures="0" errors="0" time="0.077">
  <testsuite name="Lab 1" time="0.077" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="bag.Lab 1" name="addi 1" time="0.046"/>
    <testcase classname="bag.Lab 1" name="addi -1" time="0.008"/>
    <testcase classname="bag.Lab 1" name="sr keeps the sign" time="0.013"/>
    <testcase classname="bag.Lab 1" name="two shifts" time="0.01"/>
    <testcase classname="bag.Lab 1" name="a shifted value is stored" time="0"/>
    <testcase classname="bag.Lab 1" name="a load" time="0"/>
  </testsuite>
</testsuites>
