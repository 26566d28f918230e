AllCops:
  NewCops: enable
  SuggestExtensions: false
  TargetRubyVersion: 3.1

# The Ruby here is tests and their migrations, which are lists.
Metrics:
  Enabled: false

Style/Documentation:
  Enabled: false
