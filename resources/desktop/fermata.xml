<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fermata">
    <comment>Fermata score</comment>
    <sub-class-of type="application/json"/>
    <icon name="fermata"/>
    <glob pattern="*.fermata"/>
  </mime-type>
</mime-info>
