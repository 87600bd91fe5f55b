<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="assay" tests="6" failures="2" errors="0" time="0.062">
  <testsuite name="Lab 1" time="0.062" tests="6" failures="2" errors="0" skipped="1">
    <testcase classname="bag.Lab 1" name="addi 1" time="0.044"/>
    <testcase classname="bag.Lab 1" name="addi -1" time="0.007"/>
    <testcase classname="bag.Lab 1" name="sr keeps the sign" time="0.011">
      <failure message="s2 is 0x40, expected 0xC0" type="wrong-result"><![CDATA[s2 is 0x40, expected 0xC0
    expected    found      set by
s2  0xC0 (-64)  0x40 (64)  line 16: sr $s1 $s2
First wrong write, in cycle 1: `sr $s1 $s2` on line 16, with s1 = 0x80 (-128), should write 0xC0 (-64) to s2, but it got 0x40 (64).
This failure is what a processor gives whose `sr` fills with zeros.
Hint: Bit 7 stays as it is.
Repeat: assay run lab.yaml --target . --filter 'sr keeps the sign'
at test (lab.yaml:15:1)]]></failure>
    </testcase>
    <testcase classname="bag.Lab 1" name="two shifts" time="0">
      <skipped/>
      <system-out><![CDATA[it requires "sr keeps the sign", which did not pass]]></system-out>
    </testcase>
    <testcase classname="bag.Lab 1" name="a shifted value is stored" time="0">
      <failure message="this hidden test failed" type="wrong-result"><![CDATA[this hidden test failed
at test (lab.yaml:28:1)]]></failure>
    </testcase>
    <testcase classname="bag.Lab 1" name="a load" time="0"/>
  </testsuite>
</testsuites>
