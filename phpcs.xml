<?xml version="1.0"?>
<ruleset name="sqlite-relate">
  <!-- The PHP here is one test script and its models. -->
  <rule ref="PSR12">
    <exclude name="PSR1.Classes.ClassDeclaration.MultipleClasses"/>
    <exclude name="PSR1.Files.SideEffects"/>
  </rule>
</ruleset>
