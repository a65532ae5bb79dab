<?xml version="1.0" encoding="UTF-8"?>
<!-- Fields that have several names. The mappings know each by one, and this gives it that one. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <!-- Each other name, with the one that the mappings know. bibxml passes those of its data model that the tree uses,
       so this default serves only where a stylesheet is run by another program. -->
  <xsl:param name="aliases" select="concat(' annotation=annote eprintclass=primaryclass eprinttype=archiveprefix',
      ' hyphenation=langid journaltitle=journal lastchecked=urldate location=address numpages=pagetotal pdf=file',
      ' sortkey=key ')"/>

  <xsl:template name="usual-name">
    <xsl:value-of select="substring-before(substring-after($aliases, concat(' ', name(), '=')), ' ')"/>
  </xsl:template>

  <!-- A tree of just this entry. A field that is renamed has its own name in "from". -->
  <xsl:template name="with-usual-names">
    <bibliography>
      <xsl:copy>
        <xsl:copy-of select="@*"/>
        <xsl:for-each select="*[string()]">
          <xsl:variable name="found"><xsl:call-template name="usual-name"/></xsl:variable>
          <xsl:variable name="usual" select="string($found)"/>
          <xsl:choose>
            <xsl:when test="$usual and not(../*[name() = $usual][string()])">
              <xsl:element name="{$usual}">
                <xsl:attribute name="from"><xsl:value-of select="name()"/></xsl:attribute>
                <xsl:copy-of select="@* | node()"/>
              </xsl:element>
            </xsl:when>
            <xsl:otherwise><xsl:copy-of select="."/></xsl:otherwise>
          </xsl:choose>
        </xsl:for-each>
      </xsl:copy>
    </bibliography>
  </xsl:template>

  <!-- Applies the mode "mapped" to an entry, whose fields then have their usual names. -->
  <xsl:template name="mapped">
    <xsl:choose>
      <xsl:when test="$aliases and *[contains($aliases, concat(' ', name(), '='))]">
        <xsl:variable name="tree"><xsl:call-template name="with-usual-names"/></xsl:variable>
        <xsl:apply-templates select="exsl:node-set($tree)/*/*" mode="mapped" xmlns:exsl="http://exslt.org/common"/>
      </xsl:when>
      <xsl:otherwise><xsl:apply-templates select="." mode="mapped"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
