<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="assay" tests="6" failures="0" errors="6" time="0">
  <testsuite name="Lab 1" time="0" tests="6" failures="0" errors="6" skipped="0">
    <testcase classname="bag.Lab 1" name="addi 1" time="0">
      <error message="the design does not compile" type="build"><![CDATA[the design does not compile
| processor.v:2: syntax error
| The standard bench does not fit: processor.v: processor lacks the ports reset, address_imem, q_imem, address_dmem, data, wren, q_dmem, ctrl_writeEnable, ctrl_writeReg, ctrl_readRegA, ctrl_readRegB, data_writeReg, data_readRegA, data_readRegB, halted
| The standard bench does not fit: there is no module regfile
Repeat: assay run lab.yaml --target . --filter 'addi 1'
at test (lab.yaml:6:1)]]></error>
    </testcase>
    <testcase classname="bag.Lab 1" name="addi -1" time="0">
      <error message="the design does not compile" type="build"><![CDATA[the design does not compile
Repeat: assay run lab.yaml --target . --filter 'addi -1'
at test (lab.yaml:6:1)]]></error>
    </testcase>
    <testcase classname="bag.Lab 1" name="sr keeps the sign" time="0">
      <error message="the design does not compile" type="build"><![CDATA[the design does not compile
Repeat: assay run lab.yaml --target . --filter 'sr keeps the sign'
at test (lab.yaml:15:1)]]></error>
    </testcase>
    <testcase classname="bag.Lab 1" name="two shifts" time="0">
      <error message="the design does not compile" type="build"><![CDATA[the design does not compile
Repeat: assay run lab.yaml --target . --filter 'two shifts'
at test (lab.yaml:21:1)]]></error>
    </testcase>
    <testcase classname="bag.Lab 1" name="a shifted value is stored" time="0">
      <error message="the design does not compile" type="build"><![CDATA[the design does not compile
at test (lab.yaml:28:1)]]></error>
    </testcase>
    <testcase classname="bag.Lab 1" name="a load" time="0">
      <error message="the design does not compile" type="build"><![CDATA[the design does not compile
at test (lab.yaml:36:1)]]></error>
    </testcase>
  </testsuite>
</testsuites>
