<?xml version="1.0" encoding="UTF-8"?>
<!--
  XSLT 2.0: a table for a spreadsheet, with a row for each entry.
  Parameter: "fields" names the columns after the key and the type, separated by spaces or commas.
-->
<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:csv="urn:example:csv">
  <xsl:output method="text" encoding="UTF-8"/>

  <xsl:param name="fields" select="'author title journal booktitle year doi'"/>
  <xsl:variable name="columns" select="tokenize($fields, '[ ,]+')[.]"/>

  <!-- A spreadsheet would run a cell that opens with =, +, - or @ as a formula. After an apostrophe, it is text. -->
  <xsl:function name="csv:row">
    <xsl:param name="cells"/>
    <xsl:variable name="quote">"</xsl:variable>
    <xsl:value-of separator="," select="
      for $text in $cells, $cell in replace($text, '^\s*[-=+@]', '''$0')
      return if (matches($cell, '[&quot;,;\t\r\n]')) then concat($quote, replace($cell, $quote, '$0$0'), $quote) else $cell"/>
    <xsl:text>&#10;</xsl:text>
  </xsl:function>

  <xsl:template match="/bibliography">
    <xsl:sequence select="csv:row(('key', 'type', $columns))"/>
    <xsl:for-each select="*">
      <xsl:variable name="entry" select="."/>
      <xsl:variable name="cells" as="element()*">
        <xsl:for-each select="$columns">
          <xsl:variable name="year" select="$entry/date/@year[current() = 'year']"/>
          <cell><xsl:apply-templates select="($entry/*[name() = current()], $year)[1]"/></cell>
        </xsl:for-each>
      </xsl:variable>
      <xsl:sequence select="csv:row((@id, (@type, name())[1], $cells))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="name">
    <xsl:if test="preceding-sibling::name or parent::*/preceding-sibling::name">; </xsl:if>
    <xsl:value-of select="orgname, personname/*"/>
  </xsl:template>

  <xsl:template match="others"> et al.</xsl:template>
  <xsl:template match="alternatives"><xsl:apply-templates select="alternative[1]"/></xsl:template>
</xsl:stylesheet>
