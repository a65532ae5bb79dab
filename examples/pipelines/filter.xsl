<?xml version="1.0" encoding="UTF-8"?>
<!--
  From the tree to the tree: some of the entries, the newest first.
  Parameters: "author" is a last name, and "since" the first year that counts.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="author"/>
  <xsl:param name="since"/>

  <xsl:template match="/bibliography">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:for-each select="*[not($author) or author//last = $author]
                             [not($since) or (year/@number | date/@year) >= $since]">
        <xsl:sort select="year/@number | date/@year" data-type="number" order="descending"/>
        <xsl:copy>
          <xsl:copy-of select="@*"/>
          <xsl:apply-templates select="*[not(self::crossref or self::xdata)]"/>
        </xsl:copy>
      </xsl:for-each>
    </xsl:copy>
  </xsl:template>

  <!-- An entry's parent may be left out, so what it inherits becomes its own. -->
  <xsl:template match="*">
    <xsl:copy><xsl:copy-of select="@*[name() != 'inherited'] | node()"/></xsl:copy>
  </xsl:template>
</xsl:stylesheet>
